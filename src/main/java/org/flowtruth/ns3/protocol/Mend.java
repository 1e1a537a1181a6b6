package org.flowtruth.ns3.protocol;

/**
 * A change to the worker that gives some scenarios other figures than its first release did.
 *
 * @param id a word for the keys of stored runs; a change of the figures needs a new one
 * @param reason why the runs from before cannot be used, for the user
 */
public record Mend(String id, String reason) {}
