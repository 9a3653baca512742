package dev.linkage.benchmarks;

/** A contender at work. Its constructor does what an application does once, and is not timed. */
public interface Producer {

    /** Does all that an application does for each request, and returns the document in a new array. */
    byte[] produce(Workload workload) throws Exception;
}
