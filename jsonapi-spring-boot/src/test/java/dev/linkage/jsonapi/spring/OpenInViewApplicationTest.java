package dev.linkage.jsonapi.spring;

class OpenInViewApplicationTest extends HibernateApplicationTest {
    @Override
    boolean opensInView() {
        return true;
    }
}
