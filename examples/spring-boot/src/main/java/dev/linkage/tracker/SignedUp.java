package dev.linkage.tracker;

/** The event of a new account, which is published once it is committed. */
record SignedUp(String email) {}
