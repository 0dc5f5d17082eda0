// The report can be read without this. It enlarges figures, hands out tables, and folds long parts.
const viewer = document.querySelector("dialog");
const foldable = document.querySelectorAll(".foldable");
const innerLinks = [...document.querySelectorAll("a[href^='#']")];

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
for (const link of innerLinks) {
  link.addEventListener("click", (event) => {
    if (link.hash.startsWith("#file-")) {
      event.preventDefault();
      document.getElementById(link.hash.slice(1)).querySelector("a[download]").click();
    } else {
      rememberPlace(link);
      unfold(link.hash);
    }
  });
}

// Unfolding a part moves all below it. So Back returns to the link, and not to a distance from the top.
function rememberPlace(link) {
  if (link.hash === location.hash || link.closest("nav")) return;
  const place = { link: innerLinks.indexOf(link), top: link.getBoundingClientRect().top };
  history.replaceState(place, "");
}
addEventListener("popstate", ({ state }) => {
  const link = innerLinks[state?.link];
  if (!link) return;
  history.replaceState(null, "");
  // The browser restores its own distance first.
  setTimeout(() => scrollBy(0, link.getBoundingClientRect().top - state.top));
});

if (matchMedia("(max-width: 40rem)").matches) {
  foldable.forEach((part) => part.removeAttribute("open"));
  unfold(location.hash)?.scrollIntoView();
}
addEventListener("hashchange", () => unfold(location.hash));
addEventListener("beforeprint", () => foldable.forEach((part) => part.setAttribute("open", "")));
