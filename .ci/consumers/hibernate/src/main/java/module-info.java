module consumer {
    requires dev.linkage.jsonapi.hibernate;
    requires org.hibernate.orm.core;

    opens consumer;
}
