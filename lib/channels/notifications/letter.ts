import { Notification, type NotificationProps, notificationText } from "@/emails/notification";
import type { Letter } from "@/lib/platform/mail/letters";
import { loadNotification } from "./by-mail";

export const notificationLetter: Letter<NotificationProps, { notificationId: number }> = {
  load: loadNotification,
  retryable: true,
  template: Notification,
  text: notificationText,
  subject: ({ projectName, ticket }) =>
    projectName === null ? ticket.title : `${projectName} - ${ticket.title}`,
  envelope({ ticket, appUrl, oneClickUrl, replyTo }) {
    // Every mail about a ticket replies to one made-up message id, so mail clients thread them.
    const thread = `<ticket-${ticket.id}@${new URL(appUrl).hostname}>`;
    return {
      replyTo,
      headers: {
        "In-Reply-To": thread,
        References: thread,
        "List-Unsubscribe": `<${oneClickUrl}>`,
        "List-Unsubscribe-Post": "List-Unsubscribe=One-Click",
      },
    };
  },
};
