package dev.linkage.tasks;

/** Something to do. It checks nothing itself: the description has the rules. */
record Task(long id, String title, int priority) {}
