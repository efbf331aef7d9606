package io.firstlook.dispatch.questions;

import io.firstlook.dispatch.desk.Refusal;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.event.Command;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.Reply;
import io.firstlook.dispatch.planning.RunResult;
import io.firstlook.dispatch.store.Outputs;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;

/** The questions that wait for the host to give them a turn. It is not stored: whoever is not answered asks again. */
public final class QuestionQueue {
    private static final int MOST_WAITING = 64;

    private final Questions questions;
    private final Outputs outputs;
    private final Deque<Command.Request> waiting = new ArrayDeque<>();

    public QuestionQueue(Questions questions, Outputs outputs) {
        this.questions = questions;
        this.outputs = outputs;
    }

    public void add(Command.Request question) {
        if (waiting.size() >= MOST_WAITING) {
            throw Refusal.conflict("too many questions are waiting; ask again in a moment");
        }
        waiting.add(question);
    }

    public boolean isEmpty() {
        return waiting.isEmpty();
    }

    /** Answers the oldest. All who ask who could go are answered together, from one plan. */
    public void answerNext(Instant stormNow) {
        Command.Request oldest = waiting.remove();
        if (oldest.action() instanceof Action.WhatIf asked) {
            reply(oldest, () -> questions.whatIf(asked, stormNow));
        } else if (oldest.action() instanceof Action.PreviewControls asked) {
            reply(oldest, () -> questions.preview(asked, stormNow));
        } else if (oldest.action() instanceof Action.DrawRoutes asked) {
            reply(oldest, () -> questions.drawRoutes(asked.hops()));
        } else {
            waiting.addFirst(oldest);
            RunResult present = questions.plan(stormNow);
            for (Command.Request each : List.copyOf(waiting)) {
                if (each.action() instanceof Action.WhoCouldGo asked) {
                    waiting.remove(each);
                    reply(each, () -> questions.whoCouldGo(asked.ticket(), present));
                }
            }
        }
    }

    private void reply(Command.Request question, Supplier<Answer> answer) {
        try {
            outputs.reply(new Reply(question.id(), answer.get()));
        } catch (Refusal refusal) {
            outputs.reply(new Reply(question.id(), refusal.answer()));
        }
    }
}
