import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Board } from "../board/Board";
import { Refusal } from "../console/Conversation";
import { messageOf } from "../links/Link";

export function RawConsole({ board }: { board: Board }): VNode {
  const { transcript } = board;
  const screen = useRef<HTMLPreElement>(null);
  const entry = useRef<HTMLTextAreaElement>(null);
  const lastTyped = useRef("");
  const isAtEnd = useRef(true);
  useLayoutEffect(() => {
    if (isAtEnd.current) {
      screen.current?.scrollTo(0, screen.current.scrollHeight);
    }
  }, [transcript.lines.value]);

  const send = async (commands: string[]): Promise<void> => {
    for (const command of commands) {
      try {
        await board.ask(command);
      } catch (error) {
        // A refusal is in the transcript already.
        if (!(error instanceof Refusal)) {
          transcript.add(`(${messageOf(error)})`, false);
          break;
        }
      }
    }

    board.settings.outdate();
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    if (entry.current) {
      lastTyped.current = entry.current.value;
      entry.current.value = "";
      isAtEnd.current = true;
      void send(lastTyped.current.split("\n").filter((line) => line.trim() !== ""));
    }
  };
  const takeKey = (event: KeyboardEvent): void => {
    if (event.key === "Enter" && !event.shiftKey) {
      submit(event);
    } else if (event.key === "ArrowUp" && entry.current?.value === "") {
      event.preventDefault();
      entry.current.value = lastTyped.current;
    }
  };

  return (
    <section class="card console" aria-label="Console">
      <header>
        <h2>The board's console</h2>
        <label>
          <input
            type="checkbox"
            checked={transcript.showsRoutine.value}
            onInput={(event) => (transcript.showsRoutine.value = event.currentTarget.checked)}
          />{" "}
          Show telemetry and this page's own questions
        </label>
      </header>
      <pre
        ref={screen}
        role="log"
        aria-label="What the board says"
        tabIndex={0}
        onScroll={({ currentTarget: view }) => (isAtEnd.current = view.scrollHeight - view.scrollTop - view.clientHeight < 40)}
      >
        {transcript.lines.value.join("\n")}
      </pre>
      <form onSubmit={submit}>
        <textarea
          ref={entry}
          rows={1}
          aria-label="Command"
          placeholder="Type help, or paste lines"
          spellcheck={false}
          onKeyDown={takeKey}
        />
        <button class="primary">Send</button>
      </form>
    </section>
  );
}
