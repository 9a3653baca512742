module consumer {
    requires dev.linkage.jsonapi;

    opens consumer;
}
