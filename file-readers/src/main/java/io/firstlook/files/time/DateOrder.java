package io.firstlook.files.time;

/** Whether the month or the day comes first. */
public enum DateOrder {
    MDY,
    DMY
}
