module consumer {
    requires dev.linkage.jsonapi.jooq;
}
