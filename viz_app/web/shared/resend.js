// @ts-check
/** @file When to send a message again that the server has not answered. */

const AT_WORK = '[data-test-script-state="running"][data-test-connection-state="CONNECTED"]';

/**
 * Whether the answer may still come. Sending again would then restart the server's work, and
 * bring it the sidebar's values from before the edit. Should Streamlit drop these private
 * attributes, messages are merely sent too often.
 */
export const serverAtWork = () => Boolean(document.querySelector(AT_WORK));
