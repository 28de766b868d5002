package dingo.controller.diagnosis;

/**
 * What a finding tells a person.
 *
 * @param explanation what was heard, and why that is this kind of trouble
 * @param filter a Wireshark display filter for its frames
 */
record Description(String explanation, String remedy, String filter) {}
