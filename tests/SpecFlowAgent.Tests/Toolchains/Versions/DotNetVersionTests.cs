using static SpecFlowAgent.Tests.Support.DotNetFiles;

namespace SpecFlowAgent.Tests.Toolchains.Versions;

public class DotNetVersionTests
{
    private static Result Complete(Sandbox box)
    {
        box.Start("- [x] T001 a").Ok("validate");
        return box.Ok("session", "complete");
    }

    [Theory]
    [InlineData("<Build>6</Build><Version>2.4.$(Build)</Version>", "", "is not of the form")]
    [InlineData("<Base>2.4</Base><Version>$(Base).6</Version>", "", "would go from 2.4.6 to 2.4.1.6")]
    [InlineData(
        "<Base>8.0.1</Base><Version>$(Base)</Version>",
        "<PackageReference Include=\"Dep\" Version=\"$(Base)\"/>",
        "dependency of App.csproj (Dep 8.0.1)"
    )]
    [InlineData(
        "<Version>8.0.1</Version>",
        "<PackageReference Include=\"Dep\" Version=\"$(Version)\" Condition=\"false\"/>",
        "dependency"
    )]
    [InlineData("<Version>8.0.1</Version>", "<PackageVersion Include=\"Dep\" Version=\"$(Version)\"/>", "dependency")]
    [InlineData("<Version Condition=\"false\">8.0.1</Version>", "", "would not raise")]
    [InlineData(
        "<Version>8.0.1</Version>",
        "<PackageReference Update=\"Dep\" Version=\"$(Version)\" Condition=\"'$(CI)' == 'x'\"/>",
        "dependency"
    )]
    [InlineData(
        "<Version>0.0.1</Version><Version Condition=\"$(Configuration) == Release\">2.4.6</Version>",
        "",
        "in Release, raising it"
    )]
    public void A_bump_that_would_do_something_else_is_not_made(string properties, string items, string why)
    {
        var project = Library(Items(items), properties);
        using var box = Sandbox.Planned().Write("App.csproj", project);

        Complete(box).Exits(0, "The version was left alone", why);

        Assert.Equal(project, box.Read("App.csproj"));
    }

    [Fact]
    public void A_bump_that_cannot_be_evaluated_is_not_made()
    {
        using var box = Sandbox.Planned().Write("App.csproj", Library("", "<Version>1.0.0</Version>"));
        box.Write("global.json", """{"sdk": {"version": "99.0.100"}}""");

        Complete(box).Exits(0, "left alone: the edit cannot be checked", "99.0.100");
    }

    [Theory]
    [InlineData("libs/Json/Json.csproj", true)]
    [InlineData("a/vendor/Json/Json.csproj", false)]
    public void The_products_version_is_raised_and_not_a_vendored_one(string vendored, bool hasSolution)
    {
        using var box = Sandbox.Planned().Write(vendored, Library("", "<Version>13.0.3</Version>"));
        box.Write("src/App.csproj", Library("", "<Version>1.0.0</Version>"));
        if (hasSolution)
        {
            box.Write("Shop.slnx", Solution("src/App.csproj"));
        }

        Complete(box).Exits(0, "Version 1.0.0 -> 1.0.1 in src/App.csproj");

        Assert.Contains("13.0.3", box.Read(vendored));
    }

    [Fact]
    public void Neither_a_sample_nor_a_library_is_the_product_and_a_twin_that_stays_is_named()
    {
        using var box = Sandbox
            .Planned()
            .Write("src/shop/Shop.slnx", Solution("App.csproj", "core/Core.csproj", "samples/Demo.csproj"));
        box.Write("src/shop/App.csproj", Library(Reference("core/Core.csproj"), "<Version>2.4.6</Version>"));
        box.Write("src/shop/core/Core.csproj", Library("", "<Version>2.4.6</Version>"));
        box.Write("src/shop/samples/Demo.csproj", Library(Reference("../App.csproj"), "<Version>1.0.0</Version>"));
        box.Write("libs/Json.csproj", Library("", "<Version>13.0.3</Version>"));

        Complete(box).Exits(0, "2.4.6 -> 2.4.7 in src/shop/App.csproj", "src/shop/core/Core.csproj stays at 2.4.6");
    }

    [Fact]
    public void An_equal_PackageVersion_follows_and_what_stays_behind_is_named()
    {
        const string Versions =
            "<Version>1.2.3</Version><PackageVersion>1.2.3</PackageVersion><FileVersion>1.2.3.0</FileVersion>";
        using var box = Sandbox
            .Planned()
            .Write("Directory.Build.props", Props(Versions))
            .Write("a/A.csproj", Library());

        Complete(box).Exits(0, "FileVersion in Directory.Build.props:1 stays at 1.2.3.0.");

        Assert.Equal(Props(Versions.Replace("1.2.3<", "1.2.4<")), box.Read("Directory.Build.props"));
    }
}
