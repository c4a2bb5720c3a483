// JupyterLite's kernel loads this in place of Pyodide's own script. It starts Pyodide with the
// course's packages added to the lock file, so that no notebook needs a cell to install them.
/* global importScripts */

const IPYTHON = { InteractiveShellApp: { extensions: ["asa_core.publish.site.kernel"] } };

async function read(address) {
  const response = await fetch(address, { cache: "no-cache" });
  if (!response.ok) throw new Error(`Could not download ${address} (status ${response.status}).`);
  return response.json();
}

function located(packages, folder) {
  for (const entry of Object.values(packages)) {
    entry.file_name = new URL(entry.file_name, folder).href;
  }
  return packages;
}

function write(pyodide, folder, name, data) {
  pyodide.FS.mkdirTree(folder);
  pyodide.FS.writeFile(`${folder}/${name}`, JSON.stringify(data));
}

self.loadPyodide = async (options) => {
  const here = new URL(options.indexURL, self.location);
  const course = await read(new URL("course.json", here));
  const script = new URL(course.pyodide, here);
  const home = new URL(".", script);
  const lock = await read(new URL("pyodide-lock.json", home));
  lock.packages = { ...located(lock.packages, home), ...located(course.packages, here) };

  importScripts(script); // which puts Pyodide's own loadPyodide in the place of this one
  const pyodide = await self.loadPyodide({
    ...options,
    packages: ["asa-courseware"],
    indexURL: home.href,
    lockFileURL: URL.createObjectURL(new Blob([JSON.stringify(lock)])),
  });
  write(pyodide, "/etc/asa", "lock.json", lock);
  write(pyodide, "/etc/ipython", "ipython_config.json", IPYTHON);
  return pyodide;
};
