package dev.linkage.jsonapi.hibernate;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.List;

/** The three strategies of inheritance. {@link Puppy} is not exposed. */
final class Household {

    static final Class<?>[] EXPOSED = {
        Keeper.class,
        Animal.class,
        Dog.class,
        Cat.class,
        Vehicle.class,
        Car.class,
        Truck.class,
        Payment.class,
        Cheque.class,
        Transfer.class
    };

    private Household() {}

    static void fill(EntityManager session) {
        Keeper keeper = new Keeper();
        keeper.identify(1L);
        session.persist(keeper);
        Dog dog = new Dog();
        dog.tricks = 3;
        Cat cat = new Cat();
        cat.lives = 9;
        cat.rival = dog;
        long id = 0;
        for (Animal animal : List.of(dog, cat, new Puppy())) {
            animal.identify(++id);
            animal.name = "Animal " + id;
            animal.keeper = keeper;
            session.persist(animal);
        }
        Car car = new Car();
        car.seats = 5;
        Truck truck = new Truck();
        truck.axles = 4;
        truck.driver = keeper;
        for (Vehicle vehicle : List.of(car, truck, new Vehicle())) {
            vehicle.identify(++id);
            session.persist(vehicle);
            keeper.vehicles.add(vehicle);
        }
        Cheque cheque = new Cheque();
        cheque.bank = "North";
        Transfer transfer = new Transfer();
        transfer.iban = "XX00";
        for (Payment payment : List.of(cheque, transfer, new Payment())) {
            payment.identify(++id);
            payment.keeper = keeper;
            session.persist(payment);
        }
        keeper.favorite = cat;
        keeper.ride = car;
    }

    @MappedSuperclass
    abstract static class Identified<K> {
        @Id
        K id;

        void identify(K key) {
            id = key;
        }
    }

    @Entity(name = "Keeper")
    static class Keeper extends Identified<Long> {
        @ManyToOne(fetch = FetchType.LAZY)
        Animal favorite;

        @ManyToOne(fetch = FetchType.LAZY)
        Vehicle ride;

        @OneToMany(mappedBy = "keeper")
        List<Animal> animals = new ArrayList<>();

        @ManyToMany
        List<Vehicle> vehicles = new ArrayList<>();

        @OneToMany(mappedBy = "keeper")
        List<Payment> payments = new ArrayList<>();
    }

    @Entity(name = "Animal")
    abstract static class Animal extends Identified<Long> {
        String name;

        @ManyToOne(fetch = FetchType.LAZY)
        Keeper keeper;
    }

    @Entity(name = "Dog")
    static class Dog extends Animal {
        int tricks;
    }

    @Entity(name = "Puppy")
    static class Puppy extends Dog {
        String toy = "Ball";
    }

    @Entity(name = "Cat")
    static class Cat extends Animal {
        int lives;

        @ManyToOne
        Dog rival;
    }

    @Entity(name = "Vehicle")
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Vehicle extends Identified<Long> {
        String plate;
    }

    @Entity(name = "Car")
    static class Car extends Vehicle {
        int seats;
    }

    @Entity(name = "Truck")
    static class Truck extends Vehicle {
        int axles;

        @ManyToOne
        Keeper driver;
    }

    @Entity(name = "Payment")
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    static class Payment extends Identified<Long> {
        String memo;

        @ManyToOne(fetch = FetchType.LAZY)
        Keeper keeper;
    }

    @Entity(name = "Cheque")
    static class Cheque extends Payment {
        String bank;
    }

    @Entity(name = "Transfer")
    static class Transfer extends Payment {
        String iban;
    }
}
