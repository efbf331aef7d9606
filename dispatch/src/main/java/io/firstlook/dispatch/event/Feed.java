package io.firstlook.dispatch.event;

/** The two streams from the OMS. Neither is ordered against the other. */
public enum Feed {
    TICKETS,
    CREWS
}
