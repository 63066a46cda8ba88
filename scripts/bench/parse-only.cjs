// Parses the .sql files of a folder with node-sql-parser. With --list it prints the files that it can read.
const fs = require('node:fs');
const path = require('node:path');
const { Parser } = require('node-sql-parser/build/postgresql');

const [folder, flag] = process.argv.slice(2);
const parser = new Parser();
for (const name of fs.readdirSync(folder, { recursive: true }).filter((each) => /\.sql$/i.test(each))) {
  try {
    parser.astify(fs.readFileSync(path.join(folder, name), 'utf8'), { database: 'PostgreSQL' });
    if (flag) console.log(name);
  } catch {
    if (!flag) process.exitCode = 2;
  }
}
