// Does the Studio's five jobs in Firefox. FirefoxTests checks what was saved.
import puppeteer from 'puppeteer-core';

const [executablePath, server, adminEmail, adminPassword] = process.argv.slice(2);

// With no name look-ups, Firefox cannot reach its maker's services.
const browser = await puppeteer.launch({ browser: 'firefox', executablePath, extraPrefsFirefox: { 'network.dns.disabled': true } });
const page = await browser.newPage();
const errors = [];
page.on('pageerror', (error) => errors.push(error));

const usable = '[not(ancestor::*[@inert])]';
const find = (xpath) => page.locator(`xpath/${xpath}${usable}`);
const click = (tag, text) => find(`//${tag}[normalize-space()="${text}"]`).click();
const field = (label) => `//*[@id=//label[normalize-space()="${label}"]/@for]`;
const setting = (key) => `//*[@id="setting-${key}"]//input`;

async function type(xpath, text) {
  await find(xpath).click({ count: 3 });
  await page.keyboard.type(text, { delay: 20 });
}

async function save() {
  await click('button', 'Save changes');
  await page.waitForSelector('.save-bar', { hidden: true });
}

try {
  await page.setViewport({ width: 1366, height: 768 });
  await page.goto(`${server}/studio/webhooks`);
  await type(field('Email'), adminEmail);
  await type(field('Password'), `${adminPassword}\n`);

  await click('a', 'Sign-in methods');
  await find(`${setting('registration_open')}/ancestor::label`).click();
  await save();

  await click('*[@role="tab"]', 'Providers');
  await find('//a[contains(@href, "providers/github")]').click();
  await type(field('Client ID'), 'firefox-client');
  await type(field('Client secret'), 'firefox-secret');
  await save();

  await click('a', 'Tokens');
  await type(setting('access_token_ttl_seconds'), '2');
  await find(`${setting('access_token_ttl_seconds')}[@role="combobox"]`).click();
  await click('*[@role="option"]', 'hours');
  await save();

  await click('a', 'Email and SMS');
  await click('a', 'Reset password');
  await type(field('Subject'), 'Typed in Firefox');
  await save();

  await click('a', 'Users');
  await click('a', 'New user');
  await type(field('Email'), 'alice@example.com');
  await type(field('Password'), 'correct horse battery staple\n');
  await find('//*[contains(text(), "User created")]').wait();

  if (errors.length > 0) throw new AggregateError(errors);
} finally {
  if (process.env.STUDIO_TEST_SCREENSHOTS) await page.screenshot({ path: `${process.env.STUDIO_TEST_SCREENSHOTS}/firefox.png` });
  await browser.close();
}
