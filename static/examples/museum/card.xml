<?xml version="1.0" encoding="UTF-8"?>
<card format="1" script="museum.ami" schedule="opening-hours.xml"/>
