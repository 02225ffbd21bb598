// Prints what became of each job that the arguments name.
const jobs = require('./smoke.cjs');

async function main() {
  const outcomes = {};
  for (const name of process.argv.slice(2)) {
    try {
      await jobs[name]();
      outcomes[name] = 'passed';
    } catch (error) {
      outcomes[name] = error.stack;
    }
  }
  console.log(JSON.stringify(outcomes));
}

void main();
