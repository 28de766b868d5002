package dingo.controller.survey;

import dingo.proto.filter.Filter;

/**
 * Frames that matter for a while.
 *
 * @param weight to a radio that hears them, they are together worth this many times all its ordinary demand
 */
public record Focus(long id, Filter filter, double weight, long untilUs) {}
