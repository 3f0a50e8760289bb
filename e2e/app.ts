import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { Picture } from './pixels.ts';

/** The app, as a user works it. */
export class App {
  constructor(page) {
    this.page = page;
    const region = (name) => page.getByRole('region', { name, exact: true });
    this.data = region('Data');
    this.results = region('Results');
    this.layers = region('Layers');
    this.jobs = region('Jobs');
    this.messages = region('Messages');
    this.analysis = region('Analysis');
    this.details = region('Selected item');
    this.view = page.getByRole('application', { name: 'Image view' });
    this.canvas = page.locator('.image-canvas canvas');
    this.commandLine = page.getByRole('textbox', { name: 'Command line' });
    this.output = page.getByRole('log');
    this.coordinates = page.getByRole('textbox', { name: 'World coordinates' });
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** A real drop of files and folders, as from a file manager. */
  async drop(...files) {
    const session = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files, dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await session.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });
  }

  /** Answers the file dialog that an action opens. */
  async chooseFiles(path, act) {
    const chooser = this.page.waitForEvent('filechooser');
    // A round trip, so that the browser is catching dialogs before one opens.
    await this.page.title();
    await act();
    await (await chooser).setFiles(path);
  }

  /** Waits until just these layers, top one first, are drawn and nothing is running. */
  async shows(...names) {
    const rows = this.page.getByRole('table', { name: 'Values at the crosshair' });
    await expect(rows.getByRole('rowheader')).toHaveText(names);
    await this.settled();
  }

  async settled() {
    await expect(this.page.locator('[aria-busy=true]')).toHaveCount(0);
  }

  async pick(name) {
    await this.page.locator('.row').getByText(name, { exact: true }).first().click();
  }

  async run(line) {
    await this.commandLine.fill(line);
    await this.commandLine.press('Enter');
  }

  async choose(label, option) {
    await this.page.getByRole('combobox', { name: label, exact: true }).click({ force: true });
    await this.page.getByRole('option').getByText(option, { exact: true }).click();
  }

  /** Shows the form of the tool that has this name in the terminal. */
  async tool(name) {
    await this.page.getByRole('combobox', { name: 'Tool' }).fill(name);
    await this.page.locator(`[role=option][value="${name}"]`).click();
  }

  field(label) {
    return this.page.getByRole('textbox', { name: label, exact: true });
  }

  /** Fills boxes by their labels, without running. */
  async fill(texts) {
    for (const [label, text] of Object.entries(texts)) await this.field(label).fill(String(text));
  }

  /** Waits until this is the selected item and nothing is running. */
  async made(name) {
    await expect(this.details.getByRole('heading', { level: 2 })).toHaveText(name);
    await this.settled();
  }

  async enter(label, text) {
    const field = this.field(label);
    await field.fill(String(text));
    await field.press('Enter');
  }

  async goTo(world) {
    await this.coordinates.fill(world.join(', '));
    await this.coordinates.press('Enter');
  }

  /** The cells of the readout for a layer. */
  reading(name) {
    const header = this.page.getByRole('rowheader', { name, exact: true });
    const cells = this.page.getByRole('row').filter({ has: header }).getByRole('cell');
    return { voxel: cells.first(), value: cells.last() };
  }

  async layout(name) {
    await this.page
      .getByRole('radiogroup', { name: 'Layout' })
      .getByText(name, { exact: true })
      .click();
  }

  /** The canvas as it is on the screen, without what is drawn over it. */
  async picture() {
    await this.settled();
    const style = '.image-canvas ~ *, [role=tooltip] { display: none !important }';
    return new Picture(await this.canvas.screenshot({ style }));
  }

  /** Where a plane's marks are, in the picture's pixels. */
  marks(plane) {
    return this.view
      .locator(`[data-plane=${plane}]`)
      .evaluateAll((marks) =>
        Object.fromEntries(
          marks.map(({ textContent, offsetLeft: x, offsetTop: y }) => [textContent, { x, y }]),
        ),
      );
  }

  /** The file that an action downloads. */
  async download(act) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), act()]);
    const name = download.suggestedFilename();
    const path = test.info().outputPath(`saved-${name}`);
    await download.saveAs(path);
    return { name, path, bytes: readFileSync(path) };
  }

  /** Saves the selected item. */
  async save(format) {
    await this.details.getByRole('button', { name: 'Save' }).click();
    const dialog = this.page.getByRole('dialog');
    await dialog.getByRole('radio', { name: format }).check();
    const file = await this.download(() => dialog.getByRole('button', { name: 'Save' }).click());
    await expect(dialog).toBeHidden();
    return file;
  }
}
