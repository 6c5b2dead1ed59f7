// Brings a report to life. The page has defined `charts`, with one for each element of that class.
(() => {
  const DRAWN_AT_ONCE = 24;
  const elements = [...document.querySelectorAll('.chart')];
  const root = document.documentElement;

  function draw(element) {
    const chart = charts[elements.indexOf(element)];
    feplsCharts.draw(element, root.classList.contains('printing') ? { ...chart, zooms: false } : chart);
  }

  // A long report would take long to open, so its later charts wait until the reader comes near them.
  const waiting = new IntersectionObserver(entries => entries.filter(entry => entry.isIntersecting)
    .forEach(entry => { waiting.unobserve(entry.target); draw(entry.target); }), { rootMargin: '1000px' });
  elements.forEach((element, index) => index < DRAWN_AT_ONCE ? draw(element) : waiting.observe(element));

  for (const table of document.querySelectorAll('table')) {
    const columns = [...table.tHead.rows[0].cells].map(cell => cell.textContent);
    table.querySelectorAll('td').forEach(cell => { cell.dataset.column = columns[cell.cellIndex]; });
  }

  const unfolded = [];
  addEventListener('beforeprint', () => {
    unfolded.push(...document.querySelectorAll('details:not([open])'));
    unfolded.forEach(section => { section.open = true; });
    root.classList.add('printing');
    elements.forEach(draw);
  });
  addEventListener('afterprint', () => {
    root.classList.remove('printing');
    elements.forEach(draw);
    unfolded.splice(0).forEach(section => { section.open = false; });
  });
})();
