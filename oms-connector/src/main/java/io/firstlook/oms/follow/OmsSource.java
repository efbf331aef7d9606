package io.firstlook.oms.follow;

import java.io.IOException;
import java.sql.SQLException;

/** One way in. */
public interface OmsSource {
    /** Keeps the session's mirror in step with the OMS until the session ends. After an exception it is called anew. */
    void follow(OmsSession session) throws IOException, SQLException, InterruptedException;
}
