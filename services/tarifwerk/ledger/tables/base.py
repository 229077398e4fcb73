"""What all tables share. Decimals, times and JSON are text, which no database rounds or reformats."""

from sqlalchemy import BigInteger, Integer, MetaData, Text

metadata = MetaData(naming_convention={"pk": "pk_%(table_name)s"})

Name = Text().with_variant(Text(collation="C"), "postgresql")  # sorts alike everywhere
Position = BigInteger().with_variant(Integer(), "sqlite")  # SQLite's rowid
