import { type Browser, type BrowserContextOptions, chromium, type Locator, type Page } from 'playwright-core';

const PATIENCE_MS = 20_000;

let browser: Browser;
/** What the pages of this test complained of: exceptions, and whatever the content security policy blocked. */
let complaints: string[] = [];

beforeAll(async () => {
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
});

afterEach(async () => {
  for (const context of browser.contexts()) await context.close();
  const found = complaints;
  complaints = [];
  expect(found).toEqual([]);
});

afterAll(() => browser.close());

export async function newPage(options: BrowserContextOptions = {}): Promise<Page> {
  const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, ...options });
  context.setDefaultTimeout(PATIENCE_MS);
  return context.newPage();
}

/** The console on a laptop's screen. The test fails if it throws, or asks anything of another address. */
export async function openConsole(url: string, view = '', options?: BrowserContextOptions): Promise<Page> {
  const page = await newPage(options);
  const { origin } = new URL(url);
  page.on('pageerror', (error) => complaints.push(String(error.stack)));
  page.on('console', (line) => /Content.Security|Trusted/i.test(line.text()) && complaints.push(line.text()));
  page.on('request', (request) => new URL(request.url()).origin !== origin && complaints.push(request.url()));
  await page.goto(`${url}#/${view}`);
  await page.getByRole('navigation').waitFor();
  return page;
}

export const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });

export const press = (within: Page | Locator, name: string) =>
  within.getByRole('button', { name, exact: true }).click();

export const visit = (page: Page, view: string) => page.getByRole('navigation').getByText(view).click();

/** Waits until it has this text, and says what it has instead if that never comes. */
export async function shows(locator: Locator, text: string | RegExp): Promise<void> {
  await locator
    .filter({ hasText: text })
    .first()
    .waitFor()
    .catch(async () => {
      throw new Error(`Expected ${text}, found:\n${(await locator.allTextContents()).join('\n')}`);
    });
}

/** Fills in the form whose button has this name, by label, and sends it. */
export async function submit(
  page: Page,
  verb: string,
  values: Record<string, string> = {},
): Promise<Locator> {
  const form = page.getByRole('form', { name: verb, exact: true });
  for (const [label, value] of Object.entries(values)) {
    const field = form.getByLabel(label, { exact: true });
    if (await field.evaluate(({ tagName }) => tagName === 'SELECT')) await field.selectOption(value);
    else await field.fill(value);
  }
  const answered = page.waitForResponse(/\/api\/steps/);
  await press(form, verb);
  await answered;
  return form;
}

/** Opens the panel for acting, if need be, at this form. */
export async function actAs(page: Page, tab: string): Promise<void> {
  const panel = page.getByRole('complementary');
  if (!(await panel.isVisible())) await press(page, 'Act');
  await press(panel.getByRole('group', { name: 'Step' }), tab);
}
