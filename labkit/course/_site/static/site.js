// Plays the stored scenes with the notebook's own widget, and fits tables and the search to the site.

(() => {
  // A scene comes as a script, which leaves its data on its own element.
  async function load(address) {
    const scene = await new Promise((resolve, reject) => {
      const script = Object.assign(document.createElement("script"), { src: address, onerror: reject });
      script.onload = () => resolve(script.scene);
      document.head.append(script);
    });
    return { ...scene, numbers: await expand(scene.numbers) };
  }

  // The reverse of `_compressed` in widgets.py.
  async function expand(text) {
    const packed = new Blob([Uint8Array.from(atob(text), (character) => character.charCodeAt(0))]);
    const planes = new Uint8Array(await new Response(packed.stream().pipeThrough(new DecompressionStream("deflate"))).arrayBuffer());
    const bytes = new Uint8Array(planes.length);
    let next = 0;
    for (let start = 0; start < 4; start++) for (let i = start; i < bytes.length; i += 4) bytes[i] = planes[next++];
    return bytes;
  }

  function startPlayer(player) {
    const [menu, values, screen] = ["select", ".labkit-values", ".labkit-screen"].map((each) => player.querySelector(each));
    const state = { description: {}, problem: "", revision: 0 };
    const scenes = new Map();
    let redraw = null;
    let wanted = null;

    async function choose(address) {
      wanted = address;
      if (!scenes.has(address)) scenes.set(address, load(address));
      const scene = await scenes.get(address).catch(() => {
        scenes.delete(address);
        return { problem: "This setting could not be loaded. Check your connection, and choose it again.", values: [] };
      });
      if (wanted !== address) return;
      // As in the notebook, a message is shown over the last picture.
      if (!scene.problem) Object.assign(state, { description: scene.description, numbers: scene.numbers });
      state.problem = scene.problem;
      state.revision += 1;
      values?.replaceChildren(
        ...scene.values.map(([words, changed]) => Object.assign(document.createElement(changed ? "b" : "span"), { textContent: words })),
      );
      if (redraw) redraw();
      else labkitStage.render({ el: screen, model: { get: (name) => state[name], on: (_, draw) => (redraw = draw) } });
    }

    if (menu) menu.onchange = () => choose(menu.value);
    choose(player.dataset.scene);
  }

  // On a phone, a table of sentences is shown row by row, with each cell under its column's heading.
  function labelCells(table) {
    const headings = [...(table.tHead?.rows[0].cells ?? [])].map((cell) => cell.textContent.trim());
    const cells = [...table.querySelectorAll("td")];
    if (headings.length < 3 || !cells.some((cell) => cell.textContent.length > 60)) return;
    table.classList.add("labkit-wordy");
    for (const cell of cells.filter((each) => each.textContent.trim())) {
      cell.dataset.heading = headings[cell.cellIndex] ?? "";
    }
  }

  document.querySelectorAll(".labkit-player").forEach(startPlayer);
  document.querySelectorAll("article table.table").forEach(labelCells);

  // A search result quotes its page, but nothing that is folded there. From a disk, no page can be fetched.
  if (location.protocol === "file:") DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false;
  if (typeof Search !== "undefined") {
    const { htmlToText } = Search;
    Search.htmlToText = (page, anchor) => htmlToText(page.replace(/<details>.*?<\/details>/gs, ""), anchor);
  }
})();
