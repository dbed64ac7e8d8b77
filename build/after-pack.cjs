// Puts koffi, with the binary for the platform being packed, where the app's require finds it.
const { execSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { Arch } = require('electron-builder');

const MODULES = path.join(__dirname, '..', 'node_modules');

/** npm installs only this machine's binary. Another is fetched, and checked against the lock file. */
function fetchBinary(name, folder) {
  const { version, integrity } = require('../package-lock.json').packages[`node_modules/${name}`];
  fs.mkdirSync(folder, { recursive: true });
  const [packed] = JSON.parse(execSync(`npm pack --json ${name}@${version}`, { cwd: folder, encoding: 'utf8' }));
  if (packed.integrity !== integrity) throw new Error(`${name} does not match the lock file.`);
  execSync(`tar xzf ${packed.filename} --strip-components=1`, { cwd: folder });
  fs.rmSync(path.join(folder, packed.filename));
}

module.exports = ({ appOutDir, packager, electronPlatformName, arch }) => {
  const resources = packager.getResourcesDir(appOutDir);
  const target = path.join(resources, 'node_modules');
  const isNeeded = (file) => !/[\\/]koffi[\\/](doc|vendor|lib)$|\.(cc|hh|S|asm|md)$/.test(file);
  fs.cpSync(path.join(MODULES, 'koffi'), path.join(target, 'koffi'), { recursive: true, filter: isNeeded });
  const binary = `@koromix/koffi-${electronPlatformName}-${Arch[arch]}`;
  if (fs.existsSync(path.join(MODULES, binary)))
    fs.cpSync(path.join(MODULES, binary), path.join(target, binary), { recursive: true });
  else fetchBinary(binary, path.join(target, binary));
  fs.rmSync(path.join(resources, 'default_app.asar'), { force: true });
};
