// The report can be read without this. It enlarges figures, hands out tables, and folds long parts.
const viewer = document.querySelector("dialog");
const foldable = document.querySelectorAll(".foldable");

// An enlarged figure is a step in the history, so that Back closes it.
for (const button of document.querySelectorAll(".enlarge")) {
  button.addEventListener("click", () => {
    viewer.querySelector("div").replaceChildren(button.querySelector("img").cloneNode());
    viewer.showModal();
    history.pushState("enlarged", "");
  });
}
viewer.addEventListener("click", () => viewer.close());
viewer.addEventListener("close", () => history.state === "enlarged" && history.back());
addEventListener("popstate", () => viewer.close());

function unfold(hash) {
  const place = document.getElementById(decodeURIComponent(hash.slice(1)));
  place?.closest(".foldable")?.setAttribute("open", "");
  return place;
}

// Each table is in the page once, in the list of files. Any other link to it asks that one.
for (const link of document.querySelectorAll("a[href^='#']")) {
  link.addEventListener("click", (event) => {
    if (link.hash.startsWith("#file-")) {
      event.preventDefault();
      document.getElementById(link.hash.slice(1)).querySelector("a[download]").click();
    } else {
      unfold(link.hash);
    }
  });
}

if (matchMedia("(max-width: 40rem)").matches) {
  foldable.forEach((part) => part.removeAttribute("open"));
  unfold(location.hash)?.scrollIntoView();
}
addEventListener("hashchange", () => unfold(location.hash));
addEventListener("beforeprint", () => foldable.forEach((part) => part.setAttribute("open", "")));
