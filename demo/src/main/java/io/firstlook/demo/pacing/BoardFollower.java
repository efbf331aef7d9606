package io.firstlook.demo.pacing;

import io.firstlook.dispatch.board.Card;
import io.firstlook.schemas.BoardKey;
import io.firstlook.schemas.Topic;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.client.LogReader;
import java.time.Duration;

/** Follows the board's topic, as the approval service does. */
public final class BoardFollower implements AutoCloseable {
    private final Topic<Card> board;
    private final LogReader log;

    public BoardFollower(Topics topics) {
        board = topics.board();
        log = LogReader.tailing(topics.settings(), board.name());
    }

    /** Posts what has arrived, and waits for nothing. */
    public void postTo(PostedCards boards) {
        for (var records = log.poll(Duration.ZERO); !records.isEmpty(); records = log.poll(Duration.ZERO)) {
            records.forEach(each -> {
                BoardKey key = BoardKey.parse(LogReader.text(each.key()));
                if (each.value() == null) {
                    boards.takeDown(key);
                } else {
                    boards.post(key.awc(), board.decode(each.headers(), each.value()));
                }
            });
        }
    }

    @Override
    public void close() {
        log.close();
    }
}
