<?xml version="1.0" encoding="UTF-8"?>
<card format="1" script="gallery.ami" schedule="opening-hours.xml"/>
