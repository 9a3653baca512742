insert into album (id, title) values (1, 'La Mer');
