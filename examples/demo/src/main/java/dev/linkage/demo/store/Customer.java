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
import java.util.ArrayList;
import java.util.List;

@Entity
class Customer {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    @Column(name = "customer_id")
    Integer id;

    @Column(nullable = false, length = 40)
    String firstName;

    @Column(nullable = false, length = 20)
    String lastName;

    @Column(length = 80)
    String company;

    @Column(length = 70)
    String address;

    @Column(length = 40)
    String city;

    @Column(length = 40)
    String state;

    @Column(length = 40)
    String country;

    @Column(length = 10)
    String postalCode;

    @Column(length = 24)
    String phone;

    @Column(length = 24)
    String fax;

    @Column(nullable = false, length = 60)
    String email;

    @ManyToOne(fetch = FetchType.LAZY)
    @JoinColumn(name = "support_rep_id")
    Employee supportRep;

    @OneToMany(mappedBy = "customer")
    List<Invoice> invoices = new ArrayList<>();
}
