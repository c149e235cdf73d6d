// The token travels in the link's fragment, which browsers send to no server. It leaves the address bar and this
// tab's history before it is posted.
function signInFromFragment() {
  const fragment = location.hash.slice(1);
  if (!fragment || fragment === "content") {
    return;
  }
  history.replaceState(null, "", location.pathname + location.search);
  const field = document.getElementById("token");
  if (field) {
    field.type = "hidden"; // Or the browser would offer to remember it as a password.
    field.value = decoded(fragment);
    field.form.submit();
  }
}

function decoded(fragment) {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}

addEventListener("hashchange", signInFromFragment);
signInFromFragment();
