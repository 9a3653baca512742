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
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;

@Entity
class Employee {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    @Column(name = "employee_id")
    public Integer id;

    @Column(nullable = false, length = 20)
    public String lastName;

    @Column(nullable = false, length = 20)
    public String firstName;

    @Column(length = 30)
    public String title;

    public LocalDateTime birthDate;

    public LocalDateTime hireDate;

    @Column(length = 70)
    public String address;

    @Column(length = 40)
    public String city;

    @Column(length = 40)
    public String state;

    @Column(length = 40)
    public String country;

    @Column(length = 10)
    public String postalCode;

    @Column(length = 24)
    public String phone;

    @Column(length = 24)
    public String fax;

    @Column(length = 60)
    public String email;

    @ManyToOne(fetch = FetchType.LAZY)
    @JoinColumn(name = "reports_to")
    Employee reportsTo;

    @OneToMany(mappedBy = "reportsTo")
    List<Employee> employeesByReportsTo = new ArrayList<>();

    @OneToMany(mappedBy = "supportRep")
    List<Customer> customers = new ArrayList<>();
}
