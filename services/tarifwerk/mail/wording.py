"""How the digest words a message."""

from tarifwerk.i18n.wording import LocalWording
from tarifwerk_tariffs.messages import Message, Step


class MailWording(LocalWording):
    def with_step(self, text: str, step: Step) -> str:
        return self.message(Message("{text}. Next: `{command}`", text=text, command=self.step(step)))
