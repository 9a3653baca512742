create table album (id int primary key, title varchar(80));
insert into album (id, title) values (1, 'La Mer');
