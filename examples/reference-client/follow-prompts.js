/** Does what each prompt asks, once, until the certification is over or its venue has gone. */
async function followPrompts(trader, url, token) {
  const headers = token ? { authorization: `Bearer ${token}` } : {};
  for (let done = 0; ;) {
    // The venue holds the answer until there is a prompt after the one that is done.
    const response = await fetch(`${url}/api/certification?after=${done}`, { headers }).catch(
      () => undefined,
    );
    if (!response) return;
    const { state, current, error } = await response.json();
    if (error) throw new Error(error);
    if (state === 'finished') return;
    if (!current?.prompt || current.turn === done) continue;
    done = current.turn;
    for (const [action, terms] of Object.entries(current.example ?? {})) await trader[action](terms);
  }
}

module.exports = { followPrompts };
