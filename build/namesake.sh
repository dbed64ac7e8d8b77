#!/bin/sh
# The namesake command of an installed app: the app's own binary, run as Node.
here=$(dirname "$(readlink -f "$0")")
export ELECTRON_RUN_AS_NODE=1
if [ -x "$here/namesake-app" ]; then
  exec "$here/namesake-app" "$here/resources/app.asar/dist/cli.js" "$@"
fi
exec "$here/../MacOS/Namesake" "$here/app.asar/dist/cli.js" "$@"
