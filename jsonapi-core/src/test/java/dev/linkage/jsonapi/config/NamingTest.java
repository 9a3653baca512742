package dev.linkage.jsonapi.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamingTest {

    @ParameterizedTest
    @CsvSource(textBlock = """
            InvoiceLine, invoice-lines
            invoice_line, invoice-lines
            INVOICE_LINE, invoice-lines
            invoice_lines, invoice-lines
            Person, people
            SalesPerson, sales-people
            Category, categories
            Status, statuses
            statuses, statuses
            News, news
            users, users
            people, people
            Address, addresses
            addresses, addresses
            UserSettings, user-settings
            Data, data
            Information, information
            Child, children
            children, children
            Analysis, analyses
            Alias, aliases
            Bus, buses
            Menu, menus
            menus, menus
            Series, series
            Box, boxes
            Photo, photos
            Human, humans
            Schema, schemas
            ImageURL, image-urls
            SKU, skus
            """)
    void aTypeIsThePluralOfItsName(String name, String type) {
        assertThat(Naming.kebabCase().type(name)).isEqualTo(type);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            unitPrice, unit-price, unitPrice, unit_price
            UNIT_PRICE, unit-price, unitPrice, unit_price
            imageURLs, image-urls, imageUrls, image_urls
            imageURLsCount, image-urls-count, imageUrlsCount, image_urls_count
            httpStatus, http-status, httpStatus, http_status
            HTTPStatus, http-status, httpStatus, http_status
            address2, address2, address2, address2
            ADDRESS2, address2, address2, address2
            line2Text, line2-text, line2Text, line2_text
            iPhone, i-phone, iPhone, i_phone
            userID, user-id, userId, user_id
            größeInCm, größe-in-cm, größeInCm, größe_in_cm
            Order Date, order-date, orderDate, order_date
            """)
    void eachStyleJoinsTheSameWords(String name, String kebab, String camel, String snake) {
        assertThat(Stream.of(Naming.kebabCase(), Naming.camelCase(), Naming.snakeCase(), Naming.asIs())
                        .map(style -> style.attribute(name)))
                .containsExactly(kebab, camel, snake, name);
    }

    @Test
    void asIsChangesOnlyTheNumber() {
        assertThat(Stream.of("InvoiceLine", "INVOICE_LINE", "Person").map(Naming.asIs()::type))
                .containsExactly("InvoiceLines", "INVOICE_LINES", "People");
    }
}
