// Loaded into every Node process of a run in the scratch copy. It makes a test runner write each test's result.
"use strict";

const path = require("path");

const script = (process.argv[1] || "").replace(/\\/g, "/");
const resultFile = path.join(process.env.SPEC_PROOF_RESULTS || ".", `${process.pid}.json`);

function is(names) {
  return new RegExp(`/(\\.)?bin/(${names})(\\.[cm]?js)?$|/node_modules/(${names})/(\\w+/)?(${names}|cli)\\.[cm]?js$`).test(script);
}

// Removes the options that would clash with ours, or end the run at the first failure.
function removeOptions(flags, withValue) {
  const kept = process.argv.filter((word, index, words) => {
    const isValue = withValue.includes(words[index - 1]);
    return !isValue && ![...flags, ...withValue].includes(word.split("=")[0]);
  });
  process.argv.splice(0, process.argv.length, ...kept);
}

// Tests may run in the runner's own process, and read its arguments. Jest and Mocha have read them by then.
function restoreArgumentsSoon() {
  const original = [...process.argv];
  setImmediate(() => process.argv.splice(0, process.argv.length, ...original));
}

if (!process.env.SPEC_PROOF_RESULTS || process.env.SPEC_PROOF_IN_RUNNER) {
  // A runner that a test starts itself is that test's business.
} else if (is("jest") || script.endsWith("/react-scripts/scripts/test.js")) {
  process.env.SPEC_PROOF_IN_RUNNER = "1";
  restoreArgumentsSoon();
  removeOptions(["--json", "--bail", "-b"], ["--outputFile"]);
  process.argv.splice(2, 0, "--json", `--outputFile=${resultFile}`, "--bail=0");
} else if (is("vitest")) {
  process.env.SPEC_PROOF_IN_RUNNER = "1";
  removeOptions([], ["--outputFile", "--outputFile.json", "--bail"]);
  process.argv.push("--reporter=default", "--reporter=json", `--outputFile.json=${resultFile}`, "--bail=0");
} else if (is("_?mocha")) {
  process.env.SPEC_PROOF_IN_RUNNER = "1";
  restoreArgumentsSoon();
  removeOptions(["--bail", "-b"], ["--reporter", "-R"]);
  process.argv.push("--no-bail", "--reporter", path.join(__dirname, "mocha-reporter.cjs"));
} else if (is("eslint|xo|standard|prettier|biome|oxlint")) {
  // In "lint && test", an unused parameter of an emptied function would keep the tests from running.
  process.exit(0);
}
