package dev.linkage.demo.store;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;

@Entity
class Invoice {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    @Column(name = "invoice_id")
    public Integer id;

    @Column(nullable = false)
    public LocalDateTime invoiceDate;

    @Column(length = 70)
    public String billingAddress;

    @Column(length = 40)
    public String billingCity;

    @Column(length = 40)
    public String billingState;

    @Column(length = 40)
    public String billingCountry;

    @Column(length = 10)
    public String billingPostalCode;

    @Column(nullable = false, precision = 10, scale = 2)
    public BigDecimal total;

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    @JoinColumn(name = "customer_id")
    Customer customer;

    @OneToMany(mappedBy = "invoice")
    List<InvoiceLine> invoiceLines = new ArrayList<>();
}
