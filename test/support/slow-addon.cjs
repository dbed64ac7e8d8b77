// Preloaded into the command: a second thread takes long to load a native addon, and says when it is through.
const fs = require('node:fs');
const { isMainThread } = require('node:worker_threads');

const { dlopen } = process;

if (!isMainThread)
  process.dlopen = (...args) => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 700);
    dlopen(...args);
    fs.writeSync(2, 'addon loaded');
  };
