<!-- NJsonSchema reads a schema by reflection, so the native build has to keep all that it may ask for. -->
<linker>
  <assembly fullname="NJsonSchema" preserve="all" />
  <assembly fullname="Newtonsoft.Json" preserve="all" />
  <assembly fullname="Namotion.Reflection" preserve="all" />
  <assembly fullname="System.Private.CoreLib">
    <type fullname="System.Runtime.CompilerServices.NullableAttribute" preserve="all" />
    <type fullname="System.Runtime.CompilerServices.NullableContextAttribute" preserve="all" />
  </assembly>
</linker>
