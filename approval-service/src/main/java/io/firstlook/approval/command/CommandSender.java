package io.firstlook.approval.command;

import io.firstlook.dispatch.event.Command;

/** The way to the allocator that owns an AWC. */
@FunctionalInterface
public interface CommandSender {
    /** Returns within seconds. False if the command was not confirmed as stored; it may yet arrive. */
    boolean send(String awc, Command command) throws InterruptedException;
}
