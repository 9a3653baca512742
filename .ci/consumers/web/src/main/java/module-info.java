module consumer {
    requires dev.linkage.jsonapi.web;

    opens consumer;
}
