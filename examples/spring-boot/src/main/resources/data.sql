insert into author (name) values ('Jane Austen'), ('Mary Shelley');

insert into book (title, unit_price, in_stock, author_id) values
  ('Emma', 8.50, true, 1),
  ('Persuasion', 7.00, false, 1),
  ('Frankenstein', 9.90, true, 2);

insert into review (stars, reviewer, published, book_id) values (5, 'staff', true, 1);
