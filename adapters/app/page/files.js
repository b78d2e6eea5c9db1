// Adding, listing and removing the folder's files, on the first screen and in the Files panel.

const FILE_KINDS = { model: "Model", table: "Table or export", settings: "Settings", "passed over": "Not used" };

let replacing = null; // the last files dropped, if some have names that are taken

// They are checked together, when the last has arrived. Strays in a whole folder are passed over.
// A folder of another building must not mix with this one's files, so it gets a folder of its own.
function upload(files, { folder = null, replace = false } = {}) {
  if (report) openPanel("files");
  const isClash = ({ name }) => app.state.files.some((file) => file.name === name);
  replacing = !folder && !replace && files.some(isClash) ? files : null;
  const send = async () => {
    if (!files.length) throw new Refusal("That folder has no files directly in it.");
    if (folder && app.state.files.length) await request("open", { method: "POST", json: { folder, create: true } });
    for (const [index, file] of files.entries()) {
      app.doing = `Copying ${file.name}`;
      showFreshness();
      const query = new URLSearchParams({ more: Number(index < files.length - 1), lenient: Number(Boolean(folder)), replace: Number(replace) });
      await request(`files/${encodeURIComponent(file.name)}?${query}`, { method: "PUT", body: file });
    }
  };
  return attempt("files", () => change(send));
}

const isVisible = ({ name }) => !name.startsWith(".") && !name.startsWith("~$");

async function filesIn(folder) {
  const [reader, entries] = [folder.createReader(), []];
  for (let batch; (batch = await new Promise((...settle) => reader.readEntries(...settle))).length; ) entries.push(...batch);
  return Promise.all(entries.filter((entry) => entry.isFile && isVisible(entry)).map((entry) => new Promise((...settle) => entry.file(...settle))));
}

async function dropped({ items }) {
  const things = [...items].filter(({ kind }) => kind === "file").map((item) => [item.webkitGetAsEntry(), item.getAsFile()]);
  const files = await Promise.all(things.map(([entry, file]) => (entry?.isDirectory ? filesIn(entry) : file)));
  if (things.length) upload(files.flat(), { folder: things.find(([entry]) => entry?.isDirectory)?.[0].name });
}

function setUpFiles() {
  const taken = (input) => {
    const files = [...input.files];
    input.value = "";
    return files;
  };
  byId("choose-files").onchange = ({ target }) => target.files.length && upload(taken(target));
  byId("choose-folder").onchange = ({ target }) => {
    const [files, pathOf] = [taken(target), (file) => file.webkitRelativePath.split("/")];
    upload(files.filter((file) => pathOf(file).length === 2 && isVisible(file)), { folder: files[0] && pathOf(files[0])[0] });
  };
  for (const name of ["dragover", "dragleave", "drop"]) {
    addEventListener(name, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", name === "dragover");
      if (name === "drop") dropped(event.dataTransfer);
    });
  }
}

function sizeText(bytes) {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

function fileRow({ name, kind, size, own, removable }) {
  const remove = () => change(() => request(`files/${encodeURIComponent(name)}`, { method: "DELETE" }));
  return html("li", null,
    html("span", null, html("b", null, name), html("small", null, joined([own ? "Your changes in the app" : FILE_KINDS[kind] ?? kind, sizeText(size)]))),
    removable && changeButton("Remove", () => attempt("files", remove), { class: "link", "aria-label": `Remove ${name}`, title: "It is set aside, and not deleted" }));
}

const openFolder = (folder) => post("open", { folder });

function filesPanel() {
  const { files, folder, folders } = app.state;
  const refusal = refusals.get("files");
  return html("div", { class: "files", "data-key": "files" },
    html("div", { class: "drop" },
      html("b", null, files.length ? "Drop more files here" : "Drop a model and its exports here"),
      html("p", { class: "muted" }, "IFC models; exports of analysis programs; CSV or Excel tables"),
      html("p", null,
        changeButton("Choose files…", () => byId("choose-files").click(), { class: "primary" }), " ",
        changeButton("Open a folder…", () => byId("choose-folder").click(), { title: "Its files are copied, and the originals are left alone" }))),
    refusalNote(refusal?.message),
    refusal && replacing && changeButton("Replace it, and set the old one aside", () => upload(replacing, { replace: true }), { class: "primary" }),
    files.length > 0 && html("ul", { class: "listing" }, files.map(fileRow)),
    html("p", { class: "muted where-saved" }, "Files and changes are saved in ", html("span", { class: "path" }, folder)),
    html("p", { class: "folders" },
      files.length > 0 && changeButton("Read the folder again", () => attempt("files", () => openFolder("."))),
      folders.map((name) => changeButton(name === ".." ? "↑ The folder above" : `Open ${name}`, () => attempt("files", () => openFolder(name))))),
    files.length > 0 && fold("new-folder", html("b", null, "Start another building"),
      form("new-folder", [{ name: "folder", label: "Name of its folder" }], (values) => post("open", { ...values, create: true }), { submit: "Create" })));
}
