/** Answers the open dialog that approves something without a pass. */
export async function approve({ page, button }, name = 'Approver', reason = 'A trial run') {
  await page.getByLabel('Your name').fill(name);
  await page.getByLabel('Reason for approving').fill(reason);
  await button('Record approval').click();
  await button('Withdraw approval').waitFor();
}
