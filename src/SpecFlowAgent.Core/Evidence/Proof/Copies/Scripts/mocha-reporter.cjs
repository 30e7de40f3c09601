// Writes Mocha's results in the JSON of Jest. Mocha's own reporters name passed and failed tests differently.
"use strict";

const fs = require("fs");
const path = require("path");

module.exports = function report(runner) {
  const assertionResults = [];
  const record = (status) => (test, error) => {
    const failureMessages = error ? [`${error.name}: ${error.message}`] : [];
    assertionResults.push({ fullName: test.fullTitle(), status, failureMessages });
  };

  runner.on("pass", record("passed"));
  runner.on("fail", record("failed"));
  runner.on("pending", record("pending"));
  runner.once("end", () => {
    const file = path.join(process.env.SPEC_PROOF_RESULTS, `${process.pid}.json`);
    fs.writeFileSync(file, JSON.stringify({ testResults: [{ assertionResults }] }));
  });
};
