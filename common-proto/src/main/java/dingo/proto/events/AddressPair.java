package dingo.proto.events;

/** Two addresses, as the key of a table. */
record AddressPair(long first, long second) {
    AddressPair reversed() {
        return new AddressPair(/* first= */ second, /* second= */ first);
    }
}
