package org.fepls.dashboard;

/** How far a replay has got. The topics do not tell, so the command that plays it does. */
public enum Playback {
    WARMING_UP,
    PLAYING,
    ENDED
}
