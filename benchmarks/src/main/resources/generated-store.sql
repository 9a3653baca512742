-- Stands in for the Chinook store: the tables that the workloads read, with as many rows and text of about the same length.
CREATE TABLE genre (genre_id INT PRIMARY KEY, name VARCHAR(120));
CREATE TABLE media_type (media_type_id INT PRIMARY KEY, name VARCHAR(120));
CREATE TABLE artist (artist_id INT PRIMARY KEY, name VARCHAR(120));
CREATE TABLE album (album_id INT PRIMARY KEY, title VARCHAR(160) NOT NULL, artist_id INT NOT NULL REFERENCES artist);
CREATE TABLE track (
    track_id INT PRIMARY KEY, name VARCHAR(200) NOT NULL, album_id INT REFERENCES album,
    media_type_id INT NOT NULL REFERENCES media_type, genre_id INT REFERENCES genre, composer VARCHAR(220),
    milliseconds INT NOT NULL, bytes INT, unit_price NUMERIC(10, 2) NOT NULL);
CREATE TABLE customer (
    customer_id INT PRIMARY KEY, first_name VARCHAR(40) NOT NULL, last_name VARCHAR(20) NOT NULL, company VARCHAR(80),
    address VARCHAR(70), city VARCHAR(40), state VARCHAR(40), country VARCHAR(40), postal_code VARCHAR(10),
    phone VARCHAR(24), fax VARCHAR(24), email VARCHAR(60) NOT NULL);
CREATE TABLE invoice (
    invoice_id INT PRIMARY KEY, customer_id INT NOT NULL REFERENCES customer, invoice_date TIMESTAMP NOT NULL,
    billing_address VARCHAR(70), billing_city VARCHAR(40), billing_state VARCHAR(40), billing_country VARCHAR(40),
    billing_postal_code VARCHAR(10), total NUMERIC(10, 2) NOT NULL);
CREATE TABLE invoice_line (
    invoice_line_id INT PRIMARY KEY, invoice_id INT NOT NULL REFERENCES invoice, track_id INT NOT NULL REFERENCES track,
    unit_price NUMERIC(10, 2) NOT NULL, quantity INT NOT NULL);

INSERT INTO genre SELECT x, 'Genre ' || x FROM SYSTEM_RANGE(1, 25);
INSERT INTO media_type SELECT x, 'Audio file of kind ' || x FROM SYSTEM_RANGE(1, 5);
INSERT INTO artist SELECT x, 'Artist number ' || x || CASE WHEN MOD(x, 9) = 0 THEN ' et invités' ELSE '' END FROM SYSTEM_RANGE(1, 275);
INSERT INTO album SELECT x, 'The album of day ' || x, CASE WHEN x <= 100 THEN (x + 1) / 2 ELSE x - 72 END
    FROM SYSTEM_RANGE(1, 347);
-- The first 100 albums have 13 tracks each, and the others 9.
INSERT INTO track SELECT x, 'Song no. ' || x || REPEAT(' (live)', MOD(x, 2)),
        CASE WHEN x <= 1300 THEN (x + 12) / 13 ELSE (x - 1301) / 9 + 101 END, MOD(x / 700, 5) + 1, MOD(x / 100, 25) + 1,
        CASE WHEN MOD(x, 4) > 0 THEN 'Composer ' || MOD(x, 850) || ', and a lyricist' END,
        120000 + MOD(x * 7919, 300000), 3000000 + MOD(x * 104729, 9000000), CASE WHEN MOD(x, 16) = 0 THEN 1.99 ELSE 0.99 END
    FROM SYSTEM_RANGE(1, 3503);
INSERT INTO customer SELECT x, 'First' || x, 'Last' || x, CASE WHEN MOD(x, 6) = 0 THEN 'Company ' || x END,
        x || ' Long Market Street', 'City ' || x, CASE WHEN MOD(x, 2) = 0 THEN 'ST' END, 'Country', 10000 + x,
        '+1 (555) 555-01' || x, CASE WHEN MOD(x, 5) = 0 THEN '+1 (555) 555-01' || x END, 'buyer' || x || '@example.com'
    FROM SYSTEM_RANGE(1, 59);
INSERT INTO invoice SELECT x, customer_id, DATEADD(DAY, x * 4, TIMESTAMP '2021-01-01 00:00:00'), address, city, state,
        country, postal_code, 0.99 * (MOD(x, 14) + 1)
    FROM SYSTEM_RANGE(1, 412) JOIN customer ON customer_id = MOD(x, 59) + 1;
INSERT INTO invoice_line SELECT x, (x - 1) * 412 / 2240 + 1, MOD(x * 6, 3503) + 1, 0.99, 1 FROM SYSTEM_RANGE(1, 2240);
