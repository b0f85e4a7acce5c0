// Keeps the list current. The server renders it, so text is escaped in one place.
const list = document.querySelector("#tasks");
let latest = 0;

async function refresh() {
  const turn = ++latest;
  const response = await fetch(list.dataset.source + location.search, { redirect: "manual" });
  const html = await response.text();
  if (response.ok && turn === latest) list.innerHTML = html;
}

function connect(wait) {
  const socket = new WebSocket(new URL(list.dataset.live, location.href.replace(/^http/, "ws")));
  socket.onmessage = refresh;
  socket.onopen = () => {
    list.dataset.connected = "";
    // Something may have changed since the page was made, or while the socket was down.
    refresh();
  };
  socket.onclose = () => {
    const next = "connected" in list.dataset ? 1000 : Math.min(2 * wait, 30_000);
    delete list.dataset.connected;
    setTimeout(connect, next, next);
  };
}

connect(1000);
