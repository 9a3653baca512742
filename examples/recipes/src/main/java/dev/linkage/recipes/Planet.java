package dev.linkage.recipes;

/** The one type that the recipes serve. */
record Planet(String id, String name, int moons) {}
